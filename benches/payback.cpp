// Says after how many drawings in native Skia optimizing has paid for itself.
// The cost is `muskv_optimize` plus loading its result. Usage: payback [--loose] [--eager] FILE.skp...
#include <muskv.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <string_view>
#include <vector>

#include "include/core/SkCanvas.h"
#include "include/core/SkData.h"
#include "include/core/SkPicture.h"
#include "include/core/SkSurface.h"

constexpr size_t kMinRounds = 7;
constexpr double kBudgetMs = 300;
// A smaller saving than this share of a drawing cannot be told from noise.
constexpr double kLeastSaving = 0.02;

double now_ms() {
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

double time_ms(auto work) {
    const double start = now_ms();
    work();
    return now_ms() - start;
}

double median(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

void require(bool holds, const char* path, const char* cause) {
    if (holds) return;
    std::fprintf(stderr, "%s: %s\n", path, cause);
    std::exit(2);
}

// Each is a share of one drawing of the original, and the median over the rounds.
struct Shares {
    double optimizing, loading, saving;
};

Shares measure(const char* path, const muskv_options& options) {
    const sk_sp<SkData> skp = SkData::MakeFromFileName(path);
    require(skp != nullptr, path, "it cannot be read");
    const sk_sp<SkPicture> before = SkPicture::MakeFromData(skp.get());
    require(before != nullptr, path, "Skia m143 does not load it; the example `drawable` converts it");
    const SkIRect area = before->cullRect().roundOut();
    const sk_sp<SkSurface> surface = SkSurfaces::Raster(SkImageInfo::MakeN32Premul(area.size()));
    require(surface != nullptr, path, "it is empty, or too large to draw");
    SkCanvas* canvas = surface->getCanvas();
    canvas->translate(-area.left(), -area.top());
    const auto draw = [&](const sk_sp<SkPicture>& picture) {
        canvas->clear(SK_ColorTRANSPARENT);
        return time_ms([&] { canvas->drawPicture(picture); });
    };

    sk_sp<SkPicture> after;
    std::vector<double> optimizing, loading, saving;
    for (const double end = now_ms() + kBudgetMs; saving.size() < kMinRounds || now_ms() < end;) {
        muskv_result result;
        const double optimize_ms = time_ms([&] { muskv_optimize(skp->data(), skp->size(), &options, &result); });
        require(!result.error, path, result.error);
        sk_sp<SkPicture> loaded;
        const double load_ms = time_ms([&] { loaded = SkPicture::MakeFromData(result.data, result.size); });
        require(loaded != nullptr, path, "Skia does not load the result");
        muskv_result_free(&result);
        if (!after) {
            // This round only fills Skia's caches of images and glyphs.
            after = loaded;
            draw(before);
            draw(after);
            continue;
        }
        // The first drawing after other work is slower, so it does not count.
        draw(after);
        const double before_ms = draw(before), after_ms = draw(after);
        optimizing.push_back(optimize_ms / before_ms);
        loading.push_back(load_ms / before_ms);
        saving.push_back(1 - after_ms / before_ms);
    }
    return {median(optimizing), median(loading), median(saving)};
}

int main(int count, char** arguments) {
    muskv_options options = {};
    std::vector<const char*> paths;
    for (int index = 1; index < count; index++) {
        const std::string_view argument = arguments[index];
        if (argument == "--loose") options.loose = true;
        else if (argument == "--eager") options.eager = true;
        else paths.push_back(arguments[index]);
    }
    require(!paths.empty(), "usage", "payback [--loose] [--eager] FILE.skp...");

    std::puts("optimize     load    saved  drawings  (shares of one drawing of the original)");
    std::vector<double> paybacks;
    for (const char* path : paths) {
        const auto [optimizing, loading, saving] = measure(path, options);
        std::printf("%7.1f%% %7.1f%% %7.1f%% ", 100 * optimizing, 100 * loading, 100 * saving);
        if (saving >= kLeastSaving) {
            paybacks.push_back((optimizing + loading) / saving);
            std::printf("%9.2f  %s\n", paybacks.back(), path);
        } else {
            std::printf("%9s  %s\n", "never", path);
        }
    }
    std::printf("%zu of %zu pictures draw at least 2%% faster\n", paybacks.size(), paths.size());
    if (paybacks.empty()) return 0;
    std::printf("They pay back after %.2f drawings (median), and %.2f at most\n", median(paybacks),
                std::ranges::max(paybacks));
}
