import { describe, expect, it } from 'vitest';
import { sumOf } from '#core/math/arrays.ts';
import { hermite, laguerre, legendre, MAX_ORDER, onInterval } from '#core/math/quadrature.ts';

const integral = ({ nodes, weights }, f) => sumOf(nodes, (x, i) => weights[i] * f(x));
const ORDERS = Array.from({ length: MAX_ORDER }, (_, i) => i + 1);

/** ln(1 × 2 × … × n), or with `shift` ½, ln(½ × 1½ × … × (n − ½)). */
const logRising = (n, shift = 0) => sumOf(Array.from({ length: n }), (_, k) => Math.log(k + 1 - shift));

describe('Gaussian rules of every order to 200', () => {
  it.each(Object.entries({ legendre, hermite, laguerre }))(
    '%s has rising nodes and positive, finite weights',
    (_name, rule) => {
      const faulty = ORDERS.filter((order) => {
        const { nodes, weights } = rule(order);
        const sound = nodes.every(
          (x, i) => (i === 0 || x > nodes[i - 1]) && weights[i] > 0 && weights[i] < Infinity,
        );
        return !sound || nodes.length !== order;
      });
      expect(faulty).toEqual([]);
    },
  );

  it('Legendre is exact for the lowest and the highest even power that it should be', () => {
    for (const n of ORDERS) {
      const rule = legendre(n);
      expect(integral(rule, () => 1)).toBeCloseTo(2, 12);
      expect(integral(rule, (x) => x ** (2 * n - 2)) * (n - 0.5)).toBeCloseTo(1, 10);
    }
  });

  it('Hermite is too', () => {
    for (const n of ORDERS.slice(1)) {
      const rule = hermite(n);
      const logMoment = logRising(n - 1, 0.5);
      const scaledPower = (x) => Math.exp((n - 1) * Math.log(x * x) - x * x - logMoment);
      expect(integral(rule, (x) => Math.exp(-x * x))).toBeCloseTo(Math.sqrt(Math.PI), 11);
      expect(integral(rule, scaledPower)).toBeCloseTo(Math.sqrt(Math.PI), 9);
    }
  });

  it('Laguerre is exact for the lowest and the highest power', () => {
    for (const n of ORDERS) {
      const rule = laguerre(n);
      const logFactorial = logRising(2 * n - 1);
      expect(integral(rule, (x) => Math.exp(-x))).toBeCloseTo(1, 10);
      expect(integral(rule, (x) => Math.exp((2 * n - 1) * Math.log(x) - x - logFactorial))).toBeCloseTo(1, 9);
    }
  });

  it('is no longer exact one degree higher', () => {
    expect(integral(legendre(2), (x) => x ** 4)).toBeCloseTo(2 / 9, 14);
  });

  it('moves onto an interval in panels', () => {
    expect(integral(onInterval(legendre(6), 1, 9, 20), Math.log)).toBeCloseTo(9 * Math.log(9) - 8, 12);
  });

  it.each([0, 2.5, 201, NaN])('refuses %f nodes', (order) => {
    expect(() => legendre(order)).toThrow(/1 to 200 nodes/);
  });
});
