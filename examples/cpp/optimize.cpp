// Records a picture with Skia, optimizes it, and draws it. docs/packages.md says how to build it.
#include <muskv.h>

#include <cstdio>
#include <cstdlib>
#include <future>
#include <vector>

#include "include/core/SkCanvas.h"
#include "include/core/SkData.h"
#include "include/core/SkPicture.h"
#include "include/core/SkPictureRecorder.h"
#include "include/utils/SkNoDrawCanvas.h"

constexpr int kSize = 256;

// Returns the picture itself if muskv cannot read it.
sk_sp<SkPicture> optimize(sk_sp<SkPicture> picture) {
    const sk_sp<SkData> skp = picture->serialize();
    muskv_result result;
    if (muskv_optimize(skp->data(), skp->size(), nullptr, &result) == MUSKV_OK) {
        picture = SkPicture::MakeFromData(result.data, result.size);
    } else {
        std::fprintf(stderr, "muskv: %s\n", result.error);
    }
    muskv_result_free(&result);
    return picture;
}

// Sixteen tiles, each grouped in a layer that it does not need.
sk_sp<SkPicture> record() {
    SkPictureRecorder recorder;
    SkCanvas* canvas = recorder.beginRecording(kSize, kSize);
    SkPaint dot(SkColors::kYellow);
    dot.setAntiAlias(true);
    for (float top = 0; top < kSize; top += 64) {
        for (float left = 0; left < kSize; left += 64) {
            canvas->saveLayer(nullptr, nullptr);
            canvas->drawRect(SkRect::MakeXYWH(left + 4, top + 4, 56, 56), SkPaint(SkColors::kBlue));
            canvas->drawCircle(left + 32, top + 32, 20, dot);
            canvas->restore();
        }
    }
    return recorder.finishRecordingAsPicture();
}

int count_layers(const SkPicture& picture) {
    struct Counter : SkNoDrawCanvas {
        using SkNoDrawCanvas::SkNoDrawCanvas;
        SaveLayerStrategy getSaveLayerStrategy(const SaveLayerRec&) override {
            layers++;
            return kNoLayer_SaveLayerStrategy;
        }
        int layers = 0;
    } counter(kSize, kSize);
    picture.playback(&counter);
    return counter.layers;
}

std::vector<uint8_t> draw(const SkPicture& picture) {
    const SkImageInfo info = SkImageInfo::MakeN32Premul(kSize, kSize);
    std::vector<uint8_t> pixels(info.computeMinByteSize());
    SkCanvas::MakeRasterDirect(info, pixels.data(), info.minRowBytes())->drawPicture(&picture);
    return pixels;
}

int main() {
    const sk_sp<SkPicture> before = record();
    const std::vector<uint8_t> expected = draw(*before);

    // muskv needs no lock.
    std::vector<std::future<sk_sp<SkPicture>>> jobs;
    for (int thread = 0; thread < 8; thread++) {
        jobs.push_back(std::async(std::launch::async, optimize, before));
    }
    for (auto& job : jobs) {
        const sk_sp<SkPicture> after = job.get();
        const bool is_same = draw(*after) == expected;
        const int layers = count_layers(*after);
        std::printf("layers %d -> %d, %s pixels\n", count_layers(*before), layers, is_same ? "the same" : "other");
        if (!is_same || layers != 0) return EXIT_FAILURE;
    }
}
