class Timeout {}
class UserController {}
const mentions = new RegExp(`\\b${Timeout.name}\\b`);
const { resource } = /^(?<resource>\w+)Controller$/.exec(UserController.name)?.groups ?? {};
console.log(mentions.test('job 4: Timeout after 3 tries'), JSON.stringify({ resource }));
