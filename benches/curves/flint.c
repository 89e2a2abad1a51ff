/* FLINT on one work of the curves benchmark, called from C.
 *
 * It reads the task, the dimension and the numbers of points and of parameters, and then the points
 * and the parameters, all separated by white space. A curve with weights then has the number of its
 * knots, its weights and its knots. It prints a JSON list with
 * [name, seconds, coordinates] for each route to the result. The task `Print` reads no parameters,
 * and prints only the points: it is timed as a whole process.
 *
 * FLINT is given every advantage: reading the input and building the interpolation matrix are not
 * timed, and each run writes over the results of the last, whose memory is already allocated. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpq_vec.h>
#include <flint/fmpz.h>
#include <flint/fmpz_vec.h>

static slong dimension, count, parameter_count, result_count, knot_count;
static fmpq *parameters, *weights, *knots;
/* These have a row for each point, and a column for each coordinate. */
static fmpq_mat_t points, result;
static fmpq_mat_t bernstein;

#define POINT(i, k) fmpq_mat_entry(points, i, k)
#define RESULT(i, k) fmpq_mat_entry(result, i, k)

/* Coordinate k in the monomial basis, by forward differences. */
static void monomials(fmpq_poly_t polynomial, slong k) {
    fmpq *row = _fmpq_vec_init(count);
    fmpq_t term;
    fmpz_t binomial;
    fmpq_init(term), fmpz_init(binomial), fmpq_poly_zero(polynomial);
    for (slong i = 0; i < count; i++) fmpq_set(row + i, POINT(i, k));
    for (slong power = 0; power < count; power++) {
        fmpz_bin_uiui(binomial, count - 1, power);
        fmpq_mul_fmpz(term, row, binomial);
        fmpq_poly_set_coeff_fmpq(polynomial, power, term);
        for (slong i = 0; i + power + 1 < count; i++) fmpq_sub(row + i, row + i + 1, row + i);
    }
    fmpq_clear(term), fmpz_clear(binomial), _fmpq_vec_clear(row, count);
}

static void evaluate(void) {
    fmpq_poly_t polynomial;
    fmpq_poly_init(polynomial);
    for (slong k = 0; k < dimension; k++) {
        monomials(polynomial, k);
        for (slong i = 0; i < parameter_count; i++)
            fmpq_poly_evaluate_fmpq(RESULT(i, k), polynomial, parameters + i);
    }
    fmpq_poly_clear(polynomial);
}

/* Horner's rule on the numerators, with one gcd at the end. The coordinates share the powers of
 * the parameter's denominator. */
static void evaluate_in_integers(void) {
    fmpq_poly_struct *polynomials = flint_malloc(dimension * sizeof(fmpq_poly_struct));
    fmpz *powers = _fmpz_vec_init(count);
    for (slong k = 0; k < dimension; k++)
        fmpq_poly_init(polynomials + k), monomials(polynomials + k, k);
    fmpz_one(powers);
    for (slong i = 0; i < parameter_count; i++) {
        for (slong j = 1; j < count; j++)
            fmpz_mul(powers + j, powers + j - 1, fmpq_denref(parameters + i));
        for (slong k = 0; k < dimension; k++) {
            const fmpz *coefficients = fmpq_poly_numref(polynomials + k);
            slong degree = fmpq_poly_degree(polynomials + k);
            fmpz *sum = fmpq_numref(RESULT(i, k));
            fmpz_set(sum, coefficients + degree);
            for (slong j = 1; j <= degree; j++) {
                fmpz_mul(sum, sum, fmpq_numref(parameters + i));
                fmpz_addmul(sum, powers + j, coefficients + degree - j);
            }
            fmpz_mul(fmpq_denref(RESULT(i, k)), powers + degree, fmpq_poly_denref(polynomials + k));
            fmpq_canonicalise(RESULT(i, k));
        }
    }
    for (slong k = 0; k < dimension; k++) fmpq_poly_clear(polynomials + k);
    flint_free(polynomials), _fmpz_vec_clear(powers, count);
}

/* Evaluates at evenly spaced parameters, and prints the points as `casteljau eval --json` does. */
static void sample_and_print(void) {
    static char text[1 << 16], buffer[1 << 16];
    setvbuf(stdout, buffer, _IOFBF, sizeof buffer);
    for (slong i = 0; i < parameter_count; i++) fmpq_set_si(parameters + i, i, parameter_count - 1);
    evaluate_in_integers();
    for (slong i = 0; i < result_count; i++)
        for (slong k = 0; k < dimension; k++) {
            fputs(k ? "\",\"" : i ? "\"],[\"" : "[[\"", stdout);
            fputs(fmpq_get_str(text, 10, RESULT(i, k)), stdout);
        }
    puts("\"]]");
}

/* The polynomial on one span of the weight if k is -1, and otherwise of coordinate k times the weight,
 * by de Boor's algorithm. */
static void span_polynomial(fmpq_poly_t polynomial, slong span, slong k) {
    slong degree = knot_count + 1 - count;
    fmpq_poly_struct *row = flint_malloc((degree + 1) * sizeof(fmpq_poly_struct));
    fmpq_poly_t ratio, step;
    fmpq_t number;
    fmpq_poly_init(ratio), fmpq_poly_init(step), fmpq_init(number);
    for (slong i = 0; i <= degree; i++) {
        fmpq_set(number, weights + span + i);
        if (k >= 0) fmpq_mul(number, number, POINT(span + i, k));
        fmpq_poly_init(row + i), fmpq_poly_set_fmpq(row + i, number);
    }
    for (slong done = 0; done < degree; done++)
        for (slong i = 0; i + done < degree; i++) {
            const fmpq *low = knots + span + i + done, *high = knots + span + i + degree;
            fmpq_neg(number, low), fmpq_poly_set_fmpq(ratio, number), fmpq_poly_set_coeff_si(ratio, 1, 1);
            fmpq_sub(number, high, low), fmpq_poly_scalar_div_fmpq(ratio, ratio, number);
            fmpq_poly_sub(step, row + i + 1, row + i), fmpq_poly_mul(step, step, ratio);
            fmpq_poly_add(row + i, row + i, step);
        }
    fmpq_poly_set(polynomial, row);
    for (slong i = 0; i <= degree; i++) fmpq_poly_clear(row + i);
    flint_free(row), fmpq_poly_clear(ratio), fmpq_poly_clear(step), fmpq_clear(number);
}

/* Horner's rule on the numerators of the polynomials of each span. The quotient of two values is
 * brought to lowest terms either before or after it is multiplied by that of the two denominators. */
static void weighted(int reduces_first) {
    slong degree = knot_count + 1 - count, spans = count - degree, width = dimension + 1;
    fmpz *numerators = _fmpz_vec_init(spans * width * (degree + 1));
    fmpz *powers = _fmpz_vec_init(degree + 1), *sums = _fmpz_vec_init(width);
    fmpq *scales = _fmpq_vec_init(spans * width);
    fmpq_poly_t polynomial;
    fmpq_poly_init(polynomial);
    for (slong at = 0; at < spans * width; at++) {
        span_polynomial(polynomial, at / width, at % width - 1);
        fmpq_poly_content(scales + at, polynomial);
        fmpq_poly_scalar_div_fmpq(polynomial, polynomial, scales + at);
        _fmpz_vec_set(numerators + at * (degree + 1), fmpq_poly_numref(polynomial), polynomial->length);
        if (at % width > 0) fmpq_div(scales + at, scales + at, scales + at - at % width);
    }
    fmpz_one(powers);
    for (slong i = 0; i < parameter_count; i++) {
        slong span = 0;
        for (slong end = spans; span + 1 < end;) {
            slong middle = (span + end) / 2;
            if (fmpq_cmp(parameters + i, knots + middle + degree - 1) < 0) end = middle;
            else span = middle;
        }
        for (slong j = 1; j <= degree; j++)
            fmpz_mul(powers + j, powers + j - 1, fmpq_denref(parameters + i));
        for (slong k = 0; k < width; k++) {
            const fmpz *coefficients = numerators + (span * width + k) * (degree + 1);
            fmpz_set(sums + k, coefficients + degree);
            for (slong j = 1; j <= degree; j++) {
                fmpz_mul(sums + k, sums + k, fmpq_numref(parameters + i));
                fmpz_addmul(sums + k, powers + j, coefficients + degree - j);
            }
        }
        for (slong k = 0; k < dimension; k++) {
            const fmpq *scale = scales + span * width + k + 1;
            if (reduces_first) {
                fmpq_set_fmpz_frac(RESULT(i, k), sums + k + 1, sums);
                fmpq_mul(RESULT(i, k), RESULT(i, k), scale);
            } else {
                fmpz_mul(fmpq_numref(RESULT(i, k)), sums + k + 1, fmpq_numref(scale));
                fmpz_mul(fmpq_denref(RESULT(i, k)), sums, fmpq_denref(scale));
                fmpq_canonicalise(RESULT(i, k));
            }
        }
    }
    _fmpz_vec_clear(numerators, spans * width * (degree + 1)), _fmpq_vec_clear(scales, spans * width);
    _fmpz_vec_clear(powers, degree + 1), _fmpz_vec_clear(sums, width), fmpq_poly_clear(polynomial);
}

static void weighted_by_two_gcds(void) { weighted(1); }
static void weighted_by_one_gcd(void) { weighted(0); }

static void fill_bernstein(void) {
    fmpq_t rest, power;
    fmpz_t binomial;
    fmpq_init(rest), fmpq_init(power), fmpz_init(binomial);
    fmpq_mat_init(bernstein, count, count);
    for (slong row = 0; row < count; row++) {
        fmpq_one(rest), fmpq_sub(rest, rest, parameters + row);
        for (slong i = 0; i < count; i++) {
            fmpq *entry = fmpq_mat_entry(bernstein, row, i);
            fmpq_pow_si(entry, parameters + row, i);
            fmpq_pow_si(power, rest, count - 1 - i);
            fmpz_bin_uiui(binomial, count - 1, i);
            fmpq_mul(entry, entry, power), fmpq_mul_fmpz(entry, entry, binomial);
        }
    }
    fmpq_clear(rest), fmpq_clear(power), fmpz_clear(binomial);
}

static void solve(void) { fmpq_mat_solve(result, bernstein, points); }
static void solve_fraction_free(void) { fmpq_mat_solve_fraction_free(result, bernstein, points); }
static void solve_dixon(void) { fmpq_mat_solve_dixon(result, bernstein, points); }

/* Newton's form, multiplied out in x = t / (1 - t), whose powers are the Bernstein terms. */
static void newton(void) {
    fmpq *row = _fmpq_vec_init(count);
    fmpq_t gap;
    fmpz_t binomial;
    fmpq_poly_t total, factor, one, term;
    fmpq_init(gap), fmpz_init(binomial);
    fmpq_poly_init(total), fmpq_poly_init(factor), fmpq_poly_init(one), fmpq_poly_init(term);
    for (slong k = 0; k < dimension; k++) {
        for (slong i = 0; i < count; i++) fmpq_set(row + i, POINT(i, k));
        for (slong order = 1; order < count; order++)
            for (slong i = count - 1; i >= order; i--) {
                fmpq_sub(gap, parameters + i, parameters + i - order);
                fmpq_sub(row + i, row + i, row + i - 1), fmpq_div(row + i, row + i, gap);
            }
        fmpq_poly_zero(total), fmpq_poly_one(one);
        for (slong i = count - 1; i >= 0; i--) {
            fmpq_neg(gap, parameters + i), fmpq_poly_set_fmpq(factor, gap);
            fmpq_add_si(gap, gap, 1), fmpq_poly_set_coeff_fmpq(factor, 1, gap);
            fmpq_poly_mul(total, total, factor);
            fmpq_poly_scalar_mul_fmpq(term, one, row + i), fmpq_poly_add(total, total, term);
            fmpq_poly_shift_left(term, one, 1), fmpq_poly_add(one, one, term);
        }
        for (slong i = 0; i < count; i++) {
            fmpz_bin_uiui(binomial, count - 1, i);
            fmpq_poly_get_coeff_fmpq(gap, total, i), fmpq_div_fmpz(RESULT(i, k), gap, binomial);
        }
    }
    fmpq_poly_clear(total), fmpq_poly_clear(factor), fmpq_poly_clear(one), fmpq_poly_clear(term);
    fmpq_clear(gap), fmpz_clear(binomial), _fmpq_vec_clear(row, count);
}

/* From b[0] and b[1], the rest by b[i - 1] + 4 b[i] + b[i + 1] = scale * coordinate k of point i. */
static void sweep(fmpz *b, const fmpz_t scale, slong k) {
    for (slong i = 1; i + 1 < count; i++) {
        fmpz_mul(b + i + 1, scale, fmpq_numref(POINT(i, k)));
        fmpz_submul_ui(b + i + 1, b + i, 4), fmpz_sub(b + i + 1, b + i + 1, b + i - 1);
    }
}

/* The natural spline through whole points, in integers over the determinant of its equations. */
static void natural(void) {
    slong last = count - 1;
    fmpz *b = _fmpz_vec_init(count);
    fmpz_t determinant, scale, top;
    fmpz_init(determinant), fmpz_init(scale), fmpz_init(top);
    fmpz_one(b + 1), sweep(b, scale, 0), fmpz_set(determinant, b + last);
    for (slong k = 0; k < dimension; k++) {
        /* A sweep from b[1] = 0 misses the last point by the true b[1] times the determinant. */
        fmpz_set(b, fmpq_numref(POINT(0, k))), fmpz_zero(b + 1), fmpz_set_ui(scale, 6);
        sweep(b, scale, k);
        fmpz_sub(b + 1, fmpq_numref(POINT(last, k)), b + last);
        fmpz_mul(b, b, determinant), fmpz_mul_ui(scale, determinant, 6);
        sweep(b, scale, k);
        fmpq_set(RESULT(0, k), POINT(0, k)), fmpq_set(RESULT(last + 2, k), POINT(last, k));
        for (slong i = 1; i < last; i++) fmpq_set_fmpz_frac(RESULT(i + 1, k), b + i, determinant);
        fmpz_mul_ui(scale, determinant, 3);
        fmpz_set(top, b + 1), fmpz_addmul_ui(top, b, 2);
        fmpq_set_fmpz_frac(RESULT(1, k), top, scale);
        fmpz_set(top, b + last - 1), fmpz_addmul_ui(top, b + last, 2);
        fmpq_set_fmpz_frac(RESULT(last + 1, k), top, scale);
    }
    fmpz_clear(determinant), fmpz_clear(scale), fmpz_clear(top), _fmpz_vec_clear(b, count);
}

static double processor_time(void) {
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return now.tv_sec + now.tv_nsec * 1e-9;
}

/* Prints the least processor time of as many runs as fill half a second, and the result. */
static void route(const char *name, void (*run)(void)) {
    static const char *separator = "";
    double begun = processor_time(), best = 1e9;
    fmpq_mat_zero(result);
    do {
        double start = processor_time();
        run();
        double taken = processor_time() - start;
        if (taken < best) best = taken;
    } while (processor_time() - begun < 0.5);
    printf("%s[\"%s\", %.9f, [", separator, name, best);
    for (slong i = 0; i < result_count * dimension; i++) {
        printf(i ? ", \"" : "\"");
        fmpq_print(RESULT(i / dimension, i % dimension));
        printf("\"");
    }
    printf("]]");
    separator = ", ";
}

static void read_number(fmpq_t number) {
    static char text[1 << 16];
    if (scanf("%65535s", text) != 1 || fmpq_set_str(number, text, 10) != 0) exit(EXIT_FAILURE);
}

int main(void) {
    char task[16];
    if (scanf("%15s %ld %ld %ld", task, &dimension, &count, &parameter_count) != 4)
        return EXIT_FAILURE;
    fmpq_mat_init(points, count, dimension);
    parameters = _fmpq_vec_init(parameter_count);
    for (slong i = 0; i < count * dimension; i++) read_number(POINT(i / dimension, i % dimension));
    result_count = strcmp(task, "Natural") == 0 ? count + 2 : parameter_count;
    fmpq_mat_init(result, result_count, dimension);

    if (strcmp(task, "Print") == 0) return sample_and_print(), EXIT_SUCCESS;
    for (slong i = 0; i < parameter_count; i++) read_number(parameters + i);

    printf("[");
    if (strcmp(task, "Evaluate") == 0) {
        route("`fmpq_poly`", evaluate);
        route("Horner's rule on `fmpz`", evaluate_in_integers);
    } else if (strcmp(task, "Weighted") == 0) {
        if (scanf("%ld", &knot_count) != 1) return EXIT_FAILURE;
        weights = _fmpq_vec_init(count + knot_count), knots = weights + count;
        for (slong i = 0; i < count + knot_count; i++) read_number(weights + i);
        route("Horner's rule on `fmpz`, and `fmpq_mul`", weighted_by_two_gcds);
        route("Horner's rule on `fmpz`", weighted_by_one_gcd);
    } else if (strcmp(task, "Interpolate") == 0) {
        fill_bernstein();
        route("`fmpq_mat_solve`", solve);
        route("`fmpq_mat_solve_fraction_free`", solve_fraction_free);
        route("`fmpq_mat_solve_dixon`", solve_dixon);
        route("Newton's form on `fmpq_poly`", newton);
    } else {
        route("a sweep on `fmpz`", natural);
    }
    printf("]\n");
    return EXIT_SUCCESS;
}
