class Engine {
  start() {
    return 'started';
  }
  goneStall() {
    return 'goneStall';
  }
}
class Radio {
  start() {
    return 'goneRadio';
  }
  tune() {
    return 'tuned';
  }
}
class Car {
  static #made = 0;
  #engine = new Engine();
  #radio = new Radio();
  constructor() {
    Car.#made++;
  }
  #ignite() {
    return this.#engine.start();
  }
  #repair() {
    return 'goneRepair';
  }
  get #station() {
    return this.#radio.tune();
  }
  drive() {
    return [this.#ignite(), this.#station, Car.#made, #engine in this].join();
  }
  goneService() {
    return this.#repair();
  }
}
console.log(new Car().drive());
