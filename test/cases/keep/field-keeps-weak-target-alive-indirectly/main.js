import { collect } from './external.js';
// Each target has a `WeakRef` and a variable of its own.
const references = {};
function ignore() {}
class Source {
  listener() {
    references.self = new WeakRef(this);
    return () => this;
  }
}
function closure() {
  const target = {};
  references.closure = new WeakRef(target);
  return () => target;
}
function bound() {
  const target = () => {}, receiver = {}, argument = {};
  references.boundTarget = new WeakRef(target);
  references.boundReceiver = new WeakRef(receiver);
  references.boundArgument = new WeakRef(argument);
  return { first: target.bind(null), second: ignore.bind(receiver), third: ignore.bind(null, argument) };
}
function proxy() {
  const target = {}, handler = {};
  references.proxyTarget = new WeakRef(target);
  references.proxyHandler = new WeakRef(handler);
  return new Proxy(target, handler);
}
function heir() {
  const parent = {};
  references.parent = new WeakRef(parent);
  return Object.create(parent);
}
class Holder {
  constructor() {
    this.name = 'a holder';
    this.arrow = new Source().listener();
    this.closure = closure();
    this.bound = bound();
    this.proxy = proxy();
    this.heir = heir();
  }
}
const holder = new Holder();
setTimeout(() => {
  collect();
  const { self, closure, boundTarget, boundReceiver, boundArgument, proxyTarget, proxyHandler, parent } = references;
  console.log(holder.name, typeof self.deref(), typeof closure.deref(), typeof parent.deref());
  console.log(typeof boundTarget.deref(), typeof boundReceiver.deref(), typeof boundArgument.deref());
  console.log(typeof proxyTarget.deref(), typeof proxyHandler.deref());
});
