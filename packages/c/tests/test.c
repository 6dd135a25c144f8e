/* Usage: test NAME..., in the folder that `scripts/test-packages` fills. */
#include <muskv.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define EXPECT(holds, what)                                                \
    do {                                                                   \
        if (!(holds)) {                                                    \
            fprintf(stderr, "line %d: %s: %s\n", __LINE__, what, #holds);  \
            exit(1);                                                       \
        }                                                                  \
    } while (0)

static const struct {
    const char *name;
    muskv_options options;
} CASES[] = {
    {"default", {0}},
    {"loose", {.loose = true}},
    {"eager", {.eager = true}},
    {"loose-eager", {.loose = true, .eager = true}},
    {"paper", {.passes = "paper"}},
    {"two-passes", {.passes = "fold-opacity,srcover-layer"}},
    {"scales", {.scales = (const float[]){1.5f, 1.25f}, .scale_count = 2}},
};

static uint8_t *read_file(const char *folder, const char *name, size_t *size) {
    char path[512];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "rb");
    EXPECT(file && fseek(file, 0, SEEK_END) == 0, path);
    *size = (size_t)ftell(file);
    rewind(file);
    uint8_t *bytes = malloc(*size);
    EXPECT(bytes && fread(bytes, 1, *size, file) == *size, path);
    fclose(file);
    return bytes;
}

static void expect_failure(const void *data, size_t size, muskv_options options, muskv_status status,
                           const char *cause) {
    muskv_result result;
    EXPECT(muskv_optimize(data, size, &options, &result) == status, cause);
    EXPECT(!result.data && !result.size && strstr(result.error, cause), result.error);
    muskv_result_free(&result);
    EXPECT(!result.error, cause);
    muskv_result_free(&result);
}

static void bad_arguments_are_errors(void) {
    const muskv_options none = {0};
    expect_failure(NULL, 0, none, MUSKV_BAD_PICTURE, "is empty");
    expect_failure("<html>", 6, none, MUSKV_BAD_PICTURE, "HTML");
    expect_failure(NULL, 1, none, MUSKV_BAD_ARGUMENT, "`data` is NULL");
    expect_failure("", (size_t)-1, none, MUSKV_BAD_ARGUMENT, "cannot have the length");
    expect_failure("", 0, (muskv_options){.passes = "fast\xff"}, MUSKV_BAD_ARGUMENT, "no pass `fast");
    expect_failure("", 0, (muskv_options){.scale_count = 1}, MUSKV_BAD_ARGUMENT, "`scales` is NULL");
    expect_failure("", 0, (muskv_options){.scales = (const float[]){0}, .scale_count = 1},
                   MUSKV_BAD_ARGUMENT, "the scale 0");
    EXPECT(muskv_optimize("", 0, NULL, NULL) == MUSKV_BAD_ARGUMENT, "no result");
    muskv_result_free(NULL);
}

static void *gives_the_bytes_of_the_command(void *argument) {
    const char *name = argument;
    size_t size, expected_size;
    uint8_t *picture = read_file("pictures", name, &size);
    for (size_t index = 0; index < COUNT(CASES); index++) {
        char folder[64];
        snprintf(folder, sizeof folder, "expected/%s", CASES[index].name);
        uint8_t *expected = read_file(folder, name, &expected_size);
        const muskv_options *options = index == 0 ? NULL : &CASES[index].options;
        muskv_result result;
        EXPECT(muskv_optimize(picture, size, options, &result) == MUSKV_OK, result.error);
        EXPECT(!result.error && result.size == expected_size, name);
        EXPECT(memcmp(result.data, expected, expected_size) == 0, name);
        muskv_result_free(&result);
        free(expected);
    }
    expect_failure(picture, size / 2, CASES[0].options, MUSKV_BAD_PICTURE, "cannot read the picture");
    free(picture);
    return NULL;
}

int main(int count, char **names) {
    EXPECT(count > 1, "usage");
    EXPECT(strcmp(muskv_version(), VERSION) == 0, muskv_version());
    bad_arguments_are_errors();

    /* All at once, on stacks that are far too small for the deep pictures. */
    pthread_t threads[count];
    pthread_attr_t small;
    EXPECT(!pthread_attr_init(&small) && !pthread_attr_setstacksize(&small, 32 << 10), "stack");
    /* Valgrind notices a switch to the library's own stack only if the two are over 2 MB apart. */
    EXPECT(!pthread_attr_setguardsize(&small, 4 << 20), "guard");
    for (int index = 1; index < count; index++) {
        EXPECT(!pthread_create(&threads[index], &small, gives_the_bytes_of_the_command, names[index]), "thread");
    }
    for (int index = 1; index < count; index++) pthread_join(threads[index], NULL);
    printf("%d pictures give the bytes of `muskv opt`, with each of %zu sets of options\n", count - 1, COUNT(CASES));
    return 0;
}
