module.exports = {
  drill: 'drill',
  get saw() {
    console.log('fetches the saw');
    return 'saw';
  },
};
