export function startUpload(signal) {
  signal.addEventListener('abort', () => console.log('stopped:', signal.reason.describe(), signal.reason.keepPartial));
}
