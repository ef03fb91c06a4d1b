// Checks the browser, loads the game and the player's files, and starts the game.

import instantiate, { linkOpened, start } from "#game";
import { fail, Failure, showProgress, showStage, watchForFaults } from "./cover";
import { element } from "./dom";
import { downloadGame } from "./download";
import { listenForFiles } from "./files";
import { keepFocus } from "./focus";
import { listenForPaste } from "./clipboard";
import { leaveKeysToBrowser } from "./keys";
import { installForOffline } from "./offline";
import { createPage } from "./page";
import { Sound } from "./sound/sound";
import { Store } from "./storage/store";
import { Tabs } from "./storage/tabs";
import { guardUnsavedFiles, showStorageTrouble } from "./storage/warning";
import { prepareCanvas } from "./view";

async function launch(): Promise<void> {
  element("no-script", HTMLElement).remove();
  if (!("WebAssembly" in window)) {
    throw new Failure(
      "Nightlane needs WebAssembly, which this browser lacks or has switched off. " +
        "Allow it for this site, or try another browser.",
    );
  }
  keepFocus();
  leaveKeysToBrowser();

  const tabs = new Tabs();
  const store = new Store(tabs, showStorageTrouble);
  // The download starts first, so that it goes on while the graphics context is made.
  const [{ module, response }] = await Promise.all([
    downloadGame(showProgress),
    store.load(),
    Promise.resolve().then(prepareCanvas),
  ]);

  showStage("Starting");
  await instantiate({ module_or_path: module });
  await tabs.findOpenTabs();
  watchForFaults();
  guardUnsavedFiles(store);
  const sound = new Sound(module);
  await start(createPage({ store, tabs, sound, onReady: () => void installForOffline(response) }));

  listenForFiles();
  listenForPaste();
  addEventListener("hashchange", () => linkOpened(location.hash));
}

launch().catch((error: unknown) => {
  // The game itself gives its reason as a string.
  if (typeof error === "string") fail(error);
  else if (error instanceof Failure) fail(error.message);
  else fail(`The game could not start (${String(error)}). Reload the page to try again.`);
});
