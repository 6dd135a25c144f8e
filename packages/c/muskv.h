/* muskv makes Skia pictures cheaper to draw.
 *
 *     muskv_result result;
 *     if (muskv_optimize(skp->data(), skp->size(), NULL, &result) == MUSKV_OK) {
 *         picture = SkPicture::MakeFromData(result.data, result.size);
 *     } else {
 *         fprintf(stderr, "%s\n", result.error);
 *     }
 *     muskv_result_free(&result);
 *
 * There is nothing to set up. Any number of threads may call these functions at once.
 */
#ifndef MUSKV_H
#define MUSKV_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum muskv_status {
    MUSKV_OK = 0,
    /* The bytes are no picture, or it is damaged, of an unknown version or past a limit. */
    MUSKV_BAD_PICTURE = 1,
    /* A pass is unknown, a scale is out of range, or a pointer that is needed is NULL. */
    MUSKV_BAD_ARGUMENT = 2,
    /* muskv itself failed, which is a bug. Later calls are not affected. */
    MUSKV_INTERNAL_ERROR = 3
} muskv_status;

/* The options of `muskv opt`. Zero is the default of each. */
typedef struct muskv_options {
    /* Names of passes, separated by commas, or "all", "paper" or "none". NULL stands for "all". */
    const char *passes;
    /* Also make the rewrites that may change an edge. "paper" implies it. */
    bool loose;
    /* Also remove the small layers that cost CanvasKit more than a curved clip, and Skia's CPU back
     * end less. "paper" implies it. */
    bool eager;
    /* The scales besides 1 at which the picture will be played, each from 0.1 to 16. */
    const float *scales;
    size_t scale_count;
} muskv_options;

/* Read its fields, but do not change them. */
typedef struct muskv_result {
    /* The optimized picture, or NULL after a failure. */
    const uint8_t *data;
    size_t size;
    /* The cause of a failure, as UTF-8 that ends in a zero, or NULL after a success. */
    const char *error;
    /* For muskv_result_free. */
    void *owner;
} muskv_result;

/* Optimizes an .skp, as from SkPicture::serialize, or the JSON that skp_parser prints. The result
 * has the same format, and is never gzipped. It is not proved until `muskv check` has checked it.
 *
 * `options` may be NULL. Neither it nor `data` is used after the call. `*result` is overwritten
 * whatever the status, and must then be given to muskv_result_free. */
muskv_status muskv_optimize(const void *data, size_t size, const muskv_options *options,
                            muskv_result *result);

/* Frees what a result points to, and sets it to zero. It accepts NULL, and a result that is zero. */
void muskv_result_free(muskv_result *result);

/* The version of the library, such as "0.2.0". Do not free it. */
const char *muskv_version(void);

#ifdef __cplusplus
}
#endif

#endif
