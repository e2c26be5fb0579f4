// Nothing uses the class, but defining it throws.
const key = JSON.parse('"proto"') + 'type';
try {
  class Unused { static ['prototype']() {} }
} catch (error) {
  console.log(error.name);
}
const named = 'prototype';
try {
  class Spare { static [named] = key; }
} catch (error) {
  console.log(error.name);
}
