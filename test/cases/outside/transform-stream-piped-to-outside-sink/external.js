export const ledger = new WritableStream({
  write(entry) {
    console.log(entry.account, entry.formatAmount());
  },
});
