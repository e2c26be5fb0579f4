class Reason { describe() { return 'enough'; } }
const stream = new ReadableStream({ cancel(reason) { console.log(reason.describe()); } });
stream.values().return(new Reason());
