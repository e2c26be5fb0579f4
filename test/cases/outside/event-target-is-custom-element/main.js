class Week {
  inclusive = true;
  firstDay() {
    return 'Monday';
  }
}
document.querySelector('main').addEventListener('click', ({ target }) => {
  const { value } = target;
  console.log(value.from ? `${value.from} to ${value.to}` : 'no range');
  target.select(new Week());
});
document.querySelector('date-range').click();
console.log('DONE');
