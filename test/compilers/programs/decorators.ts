function logged(method: any, context: any) {
  return function (this: any, ...args: any[]) {
    return `${String(context.name)}: ${method.apply(this, args)}`;
  };
}
class Till {
  @logged
  total() {
    return this.sum();
  }
  sum() {
    return 5;
  }
  refund() {
    return 'goneRefund';
  }
}
console.log(new Till().total());
