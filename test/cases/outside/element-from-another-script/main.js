// No specification has `plotSeries`, so it is unknown code and may use all of its argument.
class Series {
  title = 'Prices';
  points() { return [1, 2]; }
}
class Page {
  draw() { document.querySelector('price-chart').plotSeries(new Series()); }
  gonePrint() { print(); }
}
new Page().draw();
console.log('DONE');
