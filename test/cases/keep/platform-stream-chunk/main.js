// The methods must survive: chunks come back from a reader and from a loop.
class Row { first() { return 1; } second() { return 2; } }
const rows = () => new ReadableStream({ start(controller) { controller.enqueue(new Row()); controller.close(); } });
console.log((await rows().getReader().read()).value.first());
for await (const row of rows()) console.log(row.second());
