#include "support.h"

enum { BASE = 10000000 };
typedef struct {
  int *limbs;
  int length;
} Big;

static Big zeros(int length) { return (Big){calloc(length, sizeof(int)), length}; }
static int limb(Big number, int place) { return place < number.length ? number.limbs[place] : 0; }

static Big big(int value) {
  Big number = zeros(1);
  number.limbs[0] = value;
  return number;
}

static Big trimmed(Big number) {
  while (number.length > 0 && number.limbs[number.length - 1] == 0)
    number.length--;
  return number;
}

static Big combine(Big one, Big other, int sign) {
  Big result = zeros((one.length > other.length ? one.length : other.length) + 1);
  for (int place = 0, carry = 0; place < result.length; place++) {
    int total = limb(one, place) + sign * limb(other, place) + carry;
    carry = (total >= BASE) - (total < 0);
    result.limbs[place] = total - carry * BASE;
  }
  return trimmed(result);
}

static Big product(Big one, Big other) {
  Big result = zeros(one.length + other.length);
  for (int row = 0; row < one.length; row++) {
    long factor = one.limbs[row], carry = 0;
    for (int column = 0; column < other.length; column++) {
      long total = result.limbs[row + column] + carry + factor * other.limbs[column];
      carry = total / BASE;
      result.limbs[row + column] = total % BASE;
    }
    result.limbs[row + other.length] = carry;
  }
  return trimmed(result);
}

static Big divide(Big number, long divisor) {
  Big result = zeros(number.length);
  long remainder = 0;
  for (int place = number.length - 1; place >= 0; place--) {
    long total = remainder * BASE + number.limbs[place];
    result.limbs[place] = total / divisor;
    remainder = total % divisor;
  }
  return trimmed(result);
}

static void replace(Big *number, Big value) {
  free(number->limbs);
  *number = value;
}

static void print(Big number) {
  printf("%d", number.limbs[number.length - 1]);
  for (int place = number.length - 2; place >= 0; place--)
    printf("%07d", number.limbs[place]);
  putchar('\n');
}

static Big arctangent(long inverse, Big scale) {
  Big power = divide(scale, inverse), sum = divide(scale, inverse);
  for (int odd = 3, sign = -1; power.length > 0; odd += 2, sign = -sign) {
    replace(&power, divide(power, inverse * inverse));
    Big term = divide(power, odd);
    replace(&sum, combine(sum, term, sign));
    free(term.limbs);
  }
  free(power.limbs);
  return sum;
}

static Big pi(int length) {
  Big scale = zeros(length + 1);
  scale.limbs[length] = 4;
  return combine(product(big(4), arctangent(5, scale)), arctangent(239, scale), -1);
}

static Big factorial(int first, int last) {
  if (first == last)
    return big(first);
  int middle = (first + last) / 2;
  Big front = factorial(first, middle), rear = factorial(middle + 1, last),
      result = product(front, rear);
  free(front.limbs), free(rear.limbs);
  return result;
}

int main(void) {
  long size = read_size();
  print(pi(size));
  print(factorial(1, size * 10));
}
