class Capture {
  lines = [];
  write(text) {
    this.lines.push(text.trimEnd());
  }
}
const capture = new Capture();
const logger = new console.Console({ stdout: capture, ignoreErrors: false, colorMode: false, groupIndentation: 4 });
logger.group('deploy');
logger.log({ region: 'north', replicas: 2 });
console.log(capture.lines.join('|'));
