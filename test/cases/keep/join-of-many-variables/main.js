// Where more variables change on one way than a short list holds, each must still keep its own values after the join.
class Before { first() { return 'before'; } }
class Early { second() { return 'early'; } }
class Late { third() { return 'late'; } }

function run(isChanged) {
  let a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0, i = 0, j = 0, k = 0, l = 0, m = 0, n = 0, o = 0, p = 0, q = 0, r = 0;
  let early = new Before(), late = new Before();
  if (isChanged) {
    early = new Early();
    a = b = c = d = e = f = g = h = i = j = k = l = m = n = o = p = q = r = 1;
    late = null;
    late = new Late();
  }
  console.log(a + b + c + d + e + f + g + h + i + j + k + l + m + n + o + p + q + r);
  console.log(early.first?.() ?? early.second(), late.first?.() ?? late.third());
}
run(JSON.parse('true'));
run(JSON.parse('false'));
