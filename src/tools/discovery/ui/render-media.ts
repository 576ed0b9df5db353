// Renders images and video frames as small JPEGs. Redrawing also strips their metadata.
import { InputError } from "../../../data/input-error.ts";
import { unlessAborted } from "../../../llm/abortable.ts";
import type { Picture } from "../../../llm/language-model.ts";
import { type FrameOptions, frameTimes, type MediaRenderer } from "../engine/items.ts";

const JPEG = "image/jpeg";
const QUALITY = 0.85;
const TIMEOUT_MILLISECONDS = 30_000;

function toJpeg(source: CanvasImageSource, width: number, height: number, side: number): Picture {
  const scale = Math.min(1, side / Math.max(width, height));
  const canvas = document.createElement("canvas");
  canvas.width = Math.max(1, Math.round(width * scale));
  canvas.height = Math.max(1, Math.round(height * scale));
  const context = canvas.getContext("2d");
  if (!context || width === 0) throw new Error("There is nothing to draw.");
  // JPEG would make transparent pixels black.
  context.fillStyle = "white";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.imageSmoothingQuality = "high";
  context.drawImage(source, 0, 0, canvas.width, canvas.height);
  return { mediaType: JPEG, base64: canvas.toDataURL(JPEG, QUALITY).split(",")[1] };
}

async function renderImage(blob: Blob, { side }: FrameOptions): Promise<Picture[]> {
  const bitmap = await createImageBitmap(blob);
  try {
    return [toJpeg(bitmap, bitmap.width, bitmap.height, side)];
  } finally {
    bitmap.close();
  }
}

async function renderVideo(blob: Blob, framing: FrameOptions, signal: AbortSignal): Promise<Picture[]> {
  const video = Object.assign(document.createElement("video"), { muted: true, preload: "auto" });
  const next = (event: "onloadeddata" | "onseeked"): Promise<unknown> =>
    unlessAborted(
      new Promise((resolve, reject) => Object.assign(video, { [event]: resolve, onerror: reject })),
      AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT_MILLISECONDS)]),
    );
  const seek = (seconds: number): Promise<unknown> => {
    video.currentTime = seconds;
    return next("onseeked");
  };
  const url = URL.createObjectURL(blob);
  try {
    video.src = url;
    await next("onloadeddata");
    // A MediaRecorder file has no duration until its end has been sought.
    if (!Number.isFinite(video.duration)) await seek(Number.MAX_SAFE_INTEGER);
    const frames: Picture[] = [];
    for (const seconds of frameTimes(video.duration, framing)) {
      await seek(seconds);
      frames.push(toJpeg(video, video.videoWidth, video.videoHeight, framing.side));
    }
    return frames;
  } finally {
    video.removeAttribute("src");
    video.load();
    URL.revokeObjectURL(url);
  }
}

export const renderMedia: MediaRenderer = ({ kind, blob }, framing, signal) =>
  (kind === "image" ? renderImage : renderVideo)(blob, framing, signal).catch(() => {
    throw new InputError(
      `This browser cannot read the ${kind}. It may be damaged or moved, or need converting to ${kind === "image" ? "PNG or JPEG" : "MP4 or WebM"}.`,
    );
  });
