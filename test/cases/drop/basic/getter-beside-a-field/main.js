// Defining a field asks nothing of the class's accessors.
class Cart { items = []; get goneEmpty() { return this.items.length === 0; } }
console.log(new Cart().items.length);
