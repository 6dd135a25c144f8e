// Graphite on Vulkan, which skia-safe has no bindings for. graphite.rs declares these functions.

#include <map>
#include <memory>
#include <utility>

#include "include/core/SkColorSpace.h"
#include "include/core/SkImageInfo.h"
#include "include/core/SkPixmap.h"
#include "include/gpu/graphite/Context.h"
#include "include/gpu/graphite/ContextOptions.h"
#include "include/gpu/graphite/Image.h"
#include "include/gpu/graphite/ImageProvider.h"
#include "include/gpu/graphite/Recording.h"
#include "include/gpu/graphite/Surface.h"
#include "include/gpu/graphite/vk/VulkanGraphiteContext.h"
#include "include/gpu/vk/VulkanBackendContext.h"

namespace graphite = skgpu::graphite;

namespace {

// Graphite leaves out any image that its client does not upload.
class Textures final : public graphite::ImageProvider {
public:
    sk_sp<SkImage> findOrCreate(graphite::Recorder* recorder,
                                const SkImage* image,
                                SkImage::RequiredProperties needs) override {
        sk_sp<SkImage>& texture = uploaded[{image->uniqueID(), needs.fMipmapped}];
        if (!texture) {
            texture = SkImages::TextureFromImage(recorder, image, needs);
        }
        return texture;
    }

    std::map<std::pair<uint32_t, bool>, sk_sp<SkImage>> uploaded;
};

struct Session {
    std::unique_ptr<graphite::Context> context;
    sk_sp<Textures> textures;
    std::unique_ptr<graphite::Recorder> recorder;
};

struct Reading {
    SkPixmap target;
    bool succeeded = false;
};

void receive(void* context, std::unique_ptr<const SkImage::AsyncReadResult> result) {
    auto* reading = static_cast<Reading*>(context);
    reading->succeeded =
            result && SkPixmap(reading->target.info(), result->data(0), result->rowBytes(0))
                              .readPixels(reading->target);
}

}  // namespace

extern "C" Session* muskv_graphite_start(VkInstance instance,
                                         VkPhysicalDevice adapter,
                                         VkDevice device,
                                         VkQueue queue,
                                         uint32_t family,
                                         PFN_vkGetInstanceProcAddr of_instance,
                                         PFN_vkGetDeviceProcAddr of_device) {
    skgpu::VulkanBackendContext handles;
    handles.fInstance = instance;
    handles.fPhysicalDevice = adapter;
    handles.fDevice = device;
    handles.fQueue = queue;
    handles.fGraphicsQueueIndex = family;
    handles.fMaxAPIVersion = VK_API_VERSION_1_1;
    handles.fGetProc = [=](const char* name, VkInstance instance, VkDevice device) {
        return device ? of_device(device, name) : of_instance(instance, name);
    };
    auto session = std::make_unique<Session>();
    session->context = graphite::ContextFactory::MakeVulkan(handles, {});
    if (!session->context) {
        return nullptr;
    }
    graphite::RecorderOptions options;
    options.fImageProvider = session->textures = sk_make_sp<Textures>();
    session->recorder = session->context->makeRecorder(options);
    return session->recorder ? session.release() : nullptr;
}

extern "C" int muskv_graphite_max_side(const Session* session) {
    return session->context->maxTextureSize();
}

extern "C" SkSurface* muskv_graphite_surface(Session* session, int width, int height) {
    session->textures->uploaded.clear();
    session->recorder->freeGpuResources();
    session->context->freeGpuResources();
    auto info = SkImageInfo::Make(
            width, height, kRGBA_8888_SkColorType, kPremul_SkAlphaType, SkColorSpace::MakeSRGB());
    return SkSurfaces::RenderTarget(session->recorder.get(), info).release();
}

extern "C" bool muskv_graphite_finish(Session* session) {
    std::unique_ptr<graphite::Recording> recording = session->recorder->snap();
    graphite::InsertRecordingInfo insertion;
    insertion.fRecording = recording.get();
    return recording && session->context->insertRecording(insertion) &&
           session->context->submit(graphite::SyncToCpu::kYes);
}

extern "C" bool muskv_graphite_read(Session* session, SkSurface* surface, void* pixels) {
    SkImageInfo info = surface->imageInfo();
    Reading reading{SkPixmap(info, pixels, info.minRowBytes())};
    session->context->asyncRescaleAndReadPixels(surface,
                                                info,
                                                info.bounds(),
                                                SkImage::RescaleGamma::kSrc,
                                                SkImage::RescaleMode::kNearest,
                                                receive,
                                                &reading);
    // This calls `receive`, also if it fails.
    return session->context->submit(graphite::SyncToCpu::kYes) && reading.succeeded;
}
