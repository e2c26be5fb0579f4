class Packet {
  constructor(text) {
    this.text = text;
    this.byteLength = text.length;
  }
}
const byBytes = new WritableStream({ write() {} }, new ByteLengthQueuingStrategy({ highWaterMark: 100 })).getWriter();
const pending = byBytes.write(new Packet('hello'));
console.log(byBytes.desiredSize);
await pending;

class ByWeight {
  get highWaterMark() {
    return 10;
  }
  size(job) {
    return job.weight();
  }
}
new ReadableStream(
  {
    start(controller) {
      controller.enqueue({ weight: () => 4 });
      console.log(controller.desiredSize);
    },
  },
  new ByWeight(),
);
