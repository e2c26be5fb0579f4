// A `catch` can be entered after any assignment of its block, or before all of them.
const fail = () => JSON.parse('{');
const pass = () => JSON.parse('1');

function between() {
  let step = { before() { return 'before'; } };
  try {
    step = { during() { return 'during'; } };
    fail();
    step = { after() { return 'after'; } };
  } catch {
    console.log(step.during());
  }
  console.log(step.during());
}

function never() {
  var step;
  try { fail(); step = true; } catch { console.log(step ? 'set' : 'unset'); }
  console.log(step ? 'set' : 'unset');
}

function nested(step) {
  try {
    try { step = { inner() { return 'inner'; } }; pass(); } catch { step = null; }
    fail();
  } catch { console.log(step.inner()); }
  try {
    try { fail(); } catch { step = { handled() { return 'handled'; } }; fail(); step = null; }
  } catch { console.log(step.handled()); }
}

function rounds() {
  let last = null;
  for (let round = 0; round < 2; round++) {
    try {
      if (last) console.log(last.again());
      last = { again() { return 'again'; } };
      fail();
      last = null;
    } catch { continue; }
  }
}

function leaving() {
  let step = 0;
  out: try { step = { left() { return 'left'; } }; if (pass()) break out; step = 0; } catch {}
  console.log(step.left());
  try { try { step = 0; } finally { step = { finished() { return 'finished'; } }; } fail(); } catch { console.log(step.finished()); }
}

function inPattern(from) {
  let first = 0, key = 0;
  try { [first, { key }] = [{ taken() { return 'taken'; } }, null]; } catch { console.log(first.taken()); }
  const to = {};
  try { for (key in from) { to[key] = from[key]; fail(); } } catch { console.log(to[key]()); }
}

function narrowed(item) {
  if (typeof item !== 'string') return;
  try { item = { changed() { return 'changed'; } }; fail(); } catch { console.log(typeof item === 'string' ? 'text' : item.changed()); }
}

function* resumed() {
  let step = 0;
  try { step = { paused() { return 'paused'; } }; yield; step = 0; } catch { console.log(step.paused()); }
}

between(); never(); nested(0); rounds(); leaving(); inPattern({ copied() { return 'copied'; } }); narrowed('text');
const steps = resumed();
steps.next();
steps.throw(0);
