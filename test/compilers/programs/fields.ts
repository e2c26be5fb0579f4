class Account {
  static currency = 'EUR';
  static goneRates = { USD: 1.1 };
  balance = 5;
  goneHistory = ['goneEntry'];
  describe = () => `${this.balance} ${Account.currency}`;
  goneClose = () => 'goneClosed';
}
console.log(new Account().describe());
