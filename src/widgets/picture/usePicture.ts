import { useEffect, useState } from "react";
import { SVG_TYPE } from "../../domain/attachments/fileKind.ts";
import { describeSize, type Size } from "../../domain/pictures/region.ts";

/** A picture's file, with the media type that its content really has. */
export interface PictureFile {
  bytes: Uint8Array<ArrayBuffer>;
  type: string;
  /** Set in place of the bytes, if the page may show the file but not read it. */
  displayAddress?: string;
}

export interface Picture extends Size {
  image: HTMLImageElement;
  type: string;
}

/** A small file can describe a vast picture, and each pixel takes four bytes of memory. */
const MAX_MEGAPIXELS = 100;

function dataAddress(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

async function loadPicture(
  { bytes, type, displayAddress }: PictureFile,
  image: HTMLImageElement,
): Promise<Picture> {
  const blob = new Blob([bytes], { type });
  const isRareFormat = /heic|tiff/.test(type);
  const damaged = new Error(
    isRareFormat ? `This browser cannot show the format ${type}.` : "The picture is damaged.",
  );
  // An SVG's scripts do not run in an image element, but they would if the user opened its address in a tab.
  // A blob address has the app's origin, so an SVG gets a data address, which has none.
  const address = displayAddress ?? (type === SVG_TYPE ? await dataAddress(blob) : URL.createObjectURL(blob));
  await new Promise((resolve, reject) => {
    image.onload = resolve;
    image.onerror = () => reject(damaged);
    image.src = address;
  });
  // Some browsers give no size for an SVG that states none.
  const size = { width: image.naturalWidth || 300, height: image.naturalHeight || 150 };
  if (size.width * size.height > MAX_MEGAPIXELS * 1e6)
    throw new Error(`At ${describeSize(size)}, it is over the limit of ${MAX_MEGAPIXELS} million pixels.`);
  // An image element shows a truncated file without an error, so decode the file again to check that it is
  // whole.
  if (address.startsWith("blob:")) {
    const bitmap = await createImageBitmap(blob).catch(() => Promise.reject(damaged));
    bitmap.close();
  }
  return { ...size, image, type };
}

/** Decodes a picture. While that is under way, it returns neither a picture nor a problem. */
export function usePicture(file: PictureFile | undefined): { picture?: Picture; problem?: string } {
  const { bytes, type, displayAddress } = file ?? {};
  const [result, setResult] = useState<{ of: Uint8Array; picture?: Picture; problem?: string }>();
  useEffect(() => {
    if (!bytes || !type) return;
    const image = new Image();
    let isWanted = true;
    const loading = loadPicture({ bytes, type, displayAddress }, image).then(
      (picture) => isWanted && setResult({ of: bytes, picture }),
      (error: Error) => isWanted && setResult({ of: bytes, problem: error.message }),
    );
    return () => {
      isWanted = false;
      void loading.then(() => URL.revokeObjectURL(image.src));
    };
  }, [bytes, type, displayAddress]);
  return result && result.of === bytes ? result : {};
}
