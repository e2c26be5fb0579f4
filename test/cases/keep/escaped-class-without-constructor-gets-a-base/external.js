export const rebase = (heir) => Object.setPrototypeOf(heir, class { constructor(row) { console.log(row.label()); } });
