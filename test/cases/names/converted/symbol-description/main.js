class Mailer {}
class Clock {}
const tokenOf = (type) => Symbol(type.name);
console.log(tokenOf(Mailer).description === 'Mailer', Symbol.for(Clock.name) === Symbol.for('Clock'));
