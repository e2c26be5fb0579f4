import { navigate } from './external.js';
class Redirect {
  constructor(path) {
    this.path = path;
  }
  isRedirect() {
    return true;
  }
  locationFor(locale) {
    return '/' + locale + this.path;
  }
}
function requireUser(user) {
  if (!user) throw new Redirect('/login');
  return user;
}
await navigate(async () => 'hello ' + requireUser(null));
