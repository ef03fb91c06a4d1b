// Joins the parts of the page into the one object that the game calls.

import { copy, requestPaste } from "./clipboard";
import { fail, hideCover } from "./cover";
import { isTouchFirst, keepAwake, rumble, toggleFullScreen } from "./device";
import { hideField, showField } from "./field";
import { download, pickFile } from "./files";
import { isAttended } from "./focus";
import { announce, describe } from "./live-regions";
import type { Page } from "./interface";
import type { Sound } from "./sound/sound";
import type { Store } from "./storage/store";
import type { Tabs } from "./storage/tabs";
import { safeArea } from "./view";

interface Parts {
  store: Store;
  tabs: Tabs;
  sound: Sound;
  onReady: () => void;
}

/** Arrays from the game are views of its memory, so each one that is kept is copied here. */
export function createPage({ store, tabs, sound, onReady }: Parts): Page {
  return {
    list: (folder) => store.list(folder),
    read: (path) => store.get(path)?.bytes,
    modified: (path) => store.get(path)?.modified,
    write: (path, bytes, modified) => store.write(path, { bytes: bytes.slice(), modified }),
    create: (path, bytes, modified) => store.create(path, { bytes: bytes.slice(), modified }),
    remove: (path) => store.remove(path),
    tab: () => tabs.id,
    isTabOpen: (id) => tabs.isOpen(id),

    download: (name, bytes) => download(name, bytes.slice()),
    pickFile,
    copy,
    requestPaste,
    address: () => location.origin + location.pathname,
    fragment: () => location.hash,
    showField,
    hideField,

    safeArea,
    isTouchFirst,
    isAttended,
    toggleFullScreen,
    keepAwake,
    rumble,
    ready: () => {
      hideCover();
      onReady();
    },
    fail,
    describe,
    announce,

    hasSound: () => sound.isPlaying(),
    hear: (order) => sound.hear(order.slice()),
    playMusic: (tune, crossfadeSeconds) => sound.music.play(tune.slice(), crossfadeSeconds),
    setLayers: (decibels, swellSeconds) => sound.music.setLayers([...decibels], swellSeconds),
    playCue: (index, semitones, decibels) => sound.playCue(index, semitones, decibels),
  };
}
