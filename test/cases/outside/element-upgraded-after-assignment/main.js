class Series {
  points() {
    return [1, 4, 9];
  }
}
const element = (tag, properties) => Object.assign(document.createElement(tag), properties);
document.body.append(element('line-chart', { series: new Series(), axis: { unit: 'ms', format: (n) => n.toFixed(1) } }));
const script = element('script', { src: '/external.js', onload: () => console.log('DONE') });
document.head.append(script);
