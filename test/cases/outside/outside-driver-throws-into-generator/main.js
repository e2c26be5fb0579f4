import { runSaga } from './external.js';
class Load {
  describe() {
    return 'load profile';
  }
}
class UseCache {
  fallbackValue() {
    return 'cached profile';
  }
}
function* profile() {
  try {
    return yield new Load();
  } catch (error) {
    return error.recover(new UseCache());
  }
}
runSaga(profile());
