// Nothing takes the result of any of these, but each throws or runs a trap.
function attempt(label, run) {
  try {
    run();
    console.log(label, 'returned');
  } catch (error) {
    console.log(label, error.name);
  }
}

// The bundler keeps what is passed here, so only the plugin can drop it.
const ignore = (record) => record.label && console.log(record.label);

function Broken() {}
Broken.prototype = 1;
const keys = { own: 'prototype' };
const overwrite = (strings) => { strings.cached = true; };
const watched = new Proxy({}, { getPrototypeOf: () => (console.log('asked'), null) });

attempt('bigint', () => ignore({ unused: Math.abs(2n) }));
attempt('view', () => ignore({ unused: new DataView(8) }));
attempt('instanceof', () => ignore({ unused: {} instanceof Broken }));
attempt('extends', () => ignore({ unused: class extends Broken {} }));
attempt('static key', () => ignore({ unused: class { static [keys.own]() {} } }));
attempt('inherited getter', () => ignore({ unused: Object.create(Map.prototype).size }));
attempt('early private', () => ignore({ unused: new (class { first = (this.#later = 1); #later; })() }));
attempt('template', () => overwrite`text`);
attempt('chain', () => Object.prototype.isPrototypeOf.call(keys, Object.create(watched)));
attempt('skipped declaration', () => {
  switch (keys.own.length) {
    case 0: let skipped = 1;
    default: ignore({ unused: skipped });
  }
});
