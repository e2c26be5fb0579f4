export const format = {
  heading: (text: string): string => text.toUpperCase(),
  row: (label: string, amount: string): string => label.padEnd(20) + amount.padStart(8),

  // Goes: members of object literals are judged like methods.
  footnote: (text: string): string => `* ${text}`,
};
