// A descriptor without `enumerable` leaves a member as enumerable as it was, whatever key the analysis knows it by.
const settings = { depth: 1 };
Object.defineProperty(settings, JSON.parse('"depth"'), { get() { return 2; } });
console.log(Object.values(settings).join());

const parsed = JSON.parse('{"width":1}');
Object.defineProperty(parsed, 'width', { get() { return 3; } });
console.log(Object.values(parsed).join());
