export async function navigate(loader) {
  try {
    console.log(await loader());
  } catch (thrown) {
    console.log(thrown.isRedirect?.() ? 'go to ' + thrown.locationFor('en') : 'error page');
  }
}
