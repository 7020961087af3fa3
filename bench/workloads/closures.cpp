#include <functional>
#include <iostream>
using Function = std::function<long(long)>;
static Function counter(long stride) {
  return [stride, count = 0L](long laps) mutable { return count += laps * stride; };
}
static Function adder(long amount) {
  return [amount](long value) { return value + amount; };
}
static Function compose(Function outer, Function inner) {
  return [outer, inner](long input) { return outer(inner(input)); };
}
int main() {
  long limit, total = 0;
  std::cin >> limit;
  for (long lap = 0; lap < limit; lap++) {
    Function chain = compose(adder(7), counter(lap));
    for (long beat = 0; beat < 20; beat++)
      total += chain(beat);
  }
  std::cout << total << '\n';
}
