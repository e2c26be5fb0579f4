export const [List, Text] = [Array, String];
