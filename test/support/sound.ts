/** Runs in the page. A headless browser has no voices and blocks no sound, so these two are played here. */
export function standInForSound() {
  window.heard = { beeps: 0, phrases: [] };
  const { start } = OscillatorNode.prototype;
  OscillatorNode.prototype.start = function (time) {
    window.heard.beeps++;
    start.call(this, time);
  };
  speechSynthesis.speak = (utterance) => {
    window.heard.phrases.push(`${utterance.text} at ${utterance.rate}`);
    setTimeout(() => utterance.dispatchEvent(new Event('end')));
  };
  window.AudioContext = class extends AudioContext {
    constructor() {
      super();
      void this.suspend();
    }
  };
}
