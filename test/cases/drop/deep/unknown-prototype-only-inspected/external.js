export class Widget { render() {} }
