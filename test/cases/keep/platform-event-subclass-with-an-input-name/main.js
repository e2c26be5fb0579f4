// The methods must survive: a listener for an ordinary name gets an instance of the program's subclass.
class Press extends Event {
  constructor() { super('keydown'); }
  force() { return 2; }
}
class Pad extends EventTarget { label() { return 'pad'; } }
const pad = new Pad();
pad.addEventListener('keydown', function (event) {
  if (event instanceof Press) console.log(event.force(), event.target.label(), this.label());
});
pad.dispatchEvent(new Press());
