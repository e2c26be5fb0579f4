// The method must survive: a patch on the prototype of Event is found from a kind of event.
class Log { add(text) { console.log(text); } }
Event.prototype.writeTo = function (log) { log.add(this.type); };
new CustomEvent('saved').writeTo(new Log());
