// The canvas's graphics context, and the size of its drawing buffer.

import { fail, Failure } from "./cover";
import { canvas, element } from "./dom";

/** More pixels than this to a CSS pixel cost a phone much, and are hard to see. */
const MOST_RATIO = 2;
const LONGEST_SIDE = 4096;

const insets = new Float32Array(4);

export function safeArea(): Float32Array {
  return insets;
}

/** A canvas keeps the first context that is made for it, so the game gets this one. */
export function prepareCanvas(): void {
  // The game keeps the road's wetness in the frame's alpha, which must not let the page through.
  const context = canvas.getContext("webgl2", {
    alpha: false,
    antialias: false,
    depth: false,
    powerPreference: "high-performance",
  });
  if (!context) {
    throw new Failure(
      "Nightlane needs WebGL2, which this browser lacks or has switched off. " +
        "Switch on its graphics acceleration, or try another browser.",
    );
  }
  canvas.addEventListener("webglcontextlost", () => {
    fail(
      "The browser took the graphics away from the game. Reload the page, and your drive is recovered.",
    );
  });
  const limits = [context.MAX_TEXTURE_SIZE, context.MAX_RENDERBUFFER_SIZE];
  capPixelRatio(
    Math.min(LONGEST_SIDE, ...limits.map((name) => Number(context.getParameter(name)))),
  );
  followSafeArea();
}

function followSafeArea(): void {
  const probe = element("safe-area", HTMLElement);
  const measure = () => {
    const { paddingTop, paddingRight, paddingBottom, paddingLeft } = getComputedStyle(probe);
    insets.set([paddingTop, paddingRight, paddingBottom, paddingLeft].map(parseFloat));
  };
  new ResizeObserver(measure).observe(probe);
  // A half turn moves the notch to the other side, and changes no size.
  addEventListener("orientationchange", () => requestAnimationFrame(measure));
  measure();
}

/**
 * winit has no setting for the pixel ratio, so the three things that it asks the browser are
 * replaced: the ratio, the canvas's size in device pixels, and a media query for a change of ratio.
 */
function capPixelRatio(longestSide: number): void {
  const original = Object.getOwnPropertyDescriptor(window, "devicePixelRatio");
  const trueRatio = () => Number(original?.get?.call(window) ?? original?.value ?? 1);
  const cappedRatio = () => {
    const { width, height } = canvas.getBoundingClientRect();
    // Steps of a sixteenth keep the ratio still while a large window is resized.
    const fitting = Math.floor((16 * longestSide) / Math.max(width, height, 1)) / 16;
    return Math.min(trueRatio(), MOST_RATIO, fitting);
  };
  let ratio = cappedRatio();
  Object.defineProperty(window, "devicePixelRatio", { get: () => ratio, configurable: true });
  Reflect.deleteProperty(ResizeObserverEntry.prototype, "devicePixelContentBoxSize");

  const listeners = new Set<() => void>();
  const trueMatchMedia = matchMedia.bind(window);
  window.matchMedia = (media) => {
    if (!media.startsWith("(resolution:")) return trueMatchMedia(media);
    const asked = ratio;
    return {
      media,
      get matches() {
        return ratio === asked;
      },
      addListener: (listener: () => void) => listeners.add(listener),
      removeListener: (listener: () => void) => listeners.delete(listener),
    } as unknown as MediaQueryList;
  };

  const update = () => {
    const before = ratio;
    ratio = cappedRatio();
    if (ratio !== before) for (const listener of [...listeners]) listener();
  };
  // A move to another screen can change the ratio and nothing else.
  const watchTrueRatio = () => {
    const query = trueMatchMedia(`(resolution: ${trueRatio()}dppx)`);
    query.addEventListener("change", watchTrueRatio, { once: true });
    update();
  };
  watchTrueRatio();
  addEventListener("resize", update);
}
