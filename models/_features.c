/* The features of context_features.py, in one pass over each peptide and without Python's lock.
 * That file defines them, and a test holds the two together.
 */

#define PY_SSIZE_T_CLEAN
#define Py_LIMITED_API 0x030B0000
#include <Python.h>
#include <math.h>
#include <string.h>

/* The codes of residues.py. */
enum { A, C, D, E, F, G, H, I, K, L, M, N, P, Q, R, S, T, V, W, Y, OTHER, END, N_CODES };
enum { MASS, HYDROPATHY, RETENTION, BASES, ACIDS, N_SUMS };
enum { N_FEATURES = 146, REACH = 3 };

/* Each residue's class, from 1; 0 if it is in none. */
static const char KIND[N_CODES] = {
    [D] = 1, [E] = 1, [K] = 2, [R] = 2, [P] = 3,
    [F] = 4, [I] = 4, [L] = 4, [M] = 4, [V] = 4, [W] = 4, [Y] = 4, [END] = 5,
};
static const char NEIGHBOUR[N_CODES] = {[D] = 1, [E] = 2, [K] = 3, [R] = 3, [P] = 4, [END] = 5};
static const char BASE[N_CODES] = {[K] = 1, [R] = 2};

typedef struct {
    Py_buffer codes, starts, lengths, known;
} Sequences;

typedef struct {
    const unsigned char *codes;
    Py_ssize_t length;
    int is_known;
} Sequence;

static Sequence sequence(const Sequences *all, Py_ssize_t i) {
    Py_ssize_t start = ((Py_ssize_t *)all->starts.buf)[i];
    return (Sequence){
        (unsigned char *)all->codes.buf + start,
        ((Py_ssize_t *)all->lengths.buf)[i],
        ((char *)all->known.buf)[i],
    };
}

static int at(Sequence s, Py_ssize_t place) {
    return !s.is_known ? OTHER : place < 0 || place >= s.length ? END : s.codes[place];
}

/* Each function below writes features at x, which starts as zeros, and returns where they end. */

static float *flags(float *x, int class, int n_classes) {
    if (class >= 1 && class <= n_classes) x[class - 1] = 1;
    return x + n_classes;
}

static float *composition(float *x, Sequence peptide, const float *summed) {
    float counts[N_CODES] = {0}, sums[N_SUMS] = {0};
    float length = (float)(peptide.length ? peptide.length : 1);
    for (Py_ssize_t i = 0; i < peptide.length; i++) counts[peptide.codes[i]] += 1;
    for (int code = 0; code < OTHER; code++) {
        x[code] = counts[code];
        x[OTHER + code] = counts[code] * (10 / length);
        for (int s = 0; s < N_SUMS; s++) sums[s] += counts[code] * summed[s * OTHER + code];
    }
    x += 2 * OTHER;
    float mass = sums[MASS] + 19, charge = sums[BASES] + 1;
    float hydropathy = sums[HYDROPATHY] / 10, retention = sums[RETENTION] / 100;
    float others[] = {
        length, 2 * logf(length), 10 / length,
        2.f * (length >= 5), 2.f * (length >= 6), 2.f * (length >= 7),
        2.f * (length >= 8), 2.f * (length >= 9),
        mass, 2 * logf(mass), mass / charge, charge, charge - sums[ACIDS],
        hydropathy, hydropathy / length,
        retention, 2 * retention / sqrtf(length), 2 * (retention < 1.5f ? retention : 1.5f),
    };
    memcpy(x, others, sizeof others);
    return x + sizeof others / sizeof *others;
}

static float *internal_sites(float *x, Sequence peptide) {
    float *missed = x, *has_missed = x + 1, *arginines = x + 2, *blocked = x + 3, *context = x + 4;
    for (Py_ssize_t site = 0; site < peptide.length - 1; site++) {
        if (!BASE[peptide.codes[site]]) continue;
        if (peptide.codes[site + 1] == P) {
            *blocked += 2;
            continue;
        }
        *missed += 2;
        *has_missed = 2;
        *arginines += 2.f * (peptide.codes[site] == R);
        for (int i = 0; i < 2 * REACH; i++) {
            int kind = NEIGHBOUR[at(peptide, site + i - REACH + (i >= REACH))];
            if (kind) context[(kind - 1) * 2 * REACH + i] += 1;
        }
    }
    return context + NEIGHBOUR[END] * 2 * REACH;
}

static float *termini(float *x, Sequence peptide) {
    x = flags(x, at(peptide, 0) + 1, OTHER);
    x = flags(x, KIND[at(peptide, 1)], 4);
    x = flags(x, KIND[at(peptide, peptide.length - 3)], 4);
    x = flags(x, KIND[at(peptide, peptide.length - 2)], 4);
    return flags(x, BASE[at(peptide, peptide.length - 1)], 2);
}

static void flanks(float *x, Sequence before, Sequence after) {
    x = flags(x, KIND[at(before, before.length - 1)], 5);
    x = flags(x, KIND[at(before, before.length - 2)], 5);
    x = flags(x, KIND[at(after, 0)], 5);
    flags(x, KIND[at(after, 1)], 5);
}

#define PARTS(all) &all.codes, &all.starts, &all.lengths, &all.known

/* Write a row of features for each peptide. */
static PyObject *fill(PyObject *module, PyObject *arguments) {
    Py_buffer features, summed;
    Sequences peptides, before, after;
    const char *format = "w*y*(y*y*y*y*)(y*y*y*y*)(y*y*y*y*)";
    if (!PyArg_ParseTuple(
            arguments, format, &features, &summed, PARTS(peptides), PARTS(before), PARTS(after)
        )) {
        return NULL;
    }
    Py_ssize_t count = peptides.known.len, row_bytes = N_FEATURES * sizeof(float);
    int fits =
        features.len == count * row_bytes && before.known.len == count && after.known.len == count;

    Py_BEGIN_ALLOW_THREADS
    for (Py_ssize_t i = 0; fits && i < count; i++) {
        Sequence peptide = sequence(&peptides, i);
        float *x = memset((char *)features.buf + i * row_bytes, 0, row_bytes);
        x = composition(x, peptide, summed.buf);
        x = internal_sites(x, peptide);
        x = termini(x, peptide);
        flanks(x, sequence(&before, i), sequence(&after, i));
    }
    Py_END_ALLOW_THREADS

    Py_buffer *held[] = {&features, &summed, PARTS(peptides), PARTS(before), PARTS(after)};
    for (size_t i = 0; i < sizeof held / sizeof *held; i++) PyBuffer_Release(held[i]);
    if (!fits) return PyErr_Format(PyExc_ValueError, "the arrays do not fit each other");
    Py_RETURN_NONE;
}

static PyMethodDef methods[] = {{"fill", fill, METH_VARARGS}, {NULL}};
static PyModuleDef definition = {PyModuleDef_HEAD_INIT, "_features", .m_methods = methods};

PyMODINIT_FUNC PyInit__features(void) { return PyModule_Create(&definition); }
