// Libraries still write `window.requestAnimationFrame || window.webkitRequestAnimationFrame`. If the second
// were unknown, it would be foreign, and every callback given to either would escape.
import { words } from './types.js';

const prefixes = ['webkit', 'WebKit', 'moz', 'Moz', 'ms', 'MS', 'o'];

/** Names that some browser had with a prefix. `old=new` is for those that were also spelled differently. */
const oncePrefixed = words(`
  requestAnimationFrame cancelAnimationFrame cancelRequestAnimationFrame=cancelAnimationFrame
  requestFullscreen requestFullScreen=requestFullscreen exitFullscreen cancelFullScreen=exitFullscreen
  enterFullscreen=requestFullscreen enterFullScreen=requestFullscreen exitFullScreen=exitFullscreen
  fullscreenElement fullScreenElement=fullscreenElement currentFullScreenElement=fullscreenElement
  fullscreenEnabled fullScreenEnabled=fullscreenEnabled fullScreen=fullscreen isFullScreen=fullscreen
  requestPointerLock exitPointerLock pointerLockElement movementX movementY maxTouchPoints
  setPointerCapture releasePointerCapture PointerEvent hidden visibilityState matchesSelector=matches
  imageSmoothingEnabled preservesPitch captureStream srcObject slice now crypto subtle connection
  getGamepads getUserMedia vibrate orientation indexedDB IDBKeyRange IDBTransaction URL CSSMatrix=DOMMatrix
  AudioContext OfflineAudioContext MediaSource MediaStream MutationObserver WebSocket
  RTCPeerConnection RTCSessionDescription RTCIceCandidate
  SpeechRecognition SpeechRecognitionEvent SpeechGrammar SpeechGrammarList`);

export function addPrefixedNames(maps) {
  for (const word of oncePrefixed) {
    const [old, current = old] = word.split('=');
    const holders = maps.filter((map) => map.has(current));
    if (holders.length === 0) throw new Error(`prefixes.js names ${current}, which the IDL lacks`);
    for (const prefix of prefixes) {
      const name = prefix + old[0].toUpperCase() + old.slice(1);
      for (const map of holders) if (!map.has(name)) map.set(name, map.get(current));
    }
  }
}
