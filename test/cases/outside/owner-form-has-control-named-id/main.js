const button = document.querySelector('button');
button.onclick = () => {
  const { id, name } = button.form;
  console.log(id.value === undefined ? 'new booking' : 'booking ' + id.value, name instanceof HTMLInputElement ? name.value : name);
  const nights = document.forms.booking.length;
  console.log(typeof nights === 'number' ? 'fields' : nights.value + ' nights');
};
button.click();
console.log('DONE');
