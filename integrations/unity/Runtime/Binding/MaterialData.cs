using System.Runtime.InteropServices;

namespace Cardo
{
    /// <summary>Four bytes a pixel, RGBA, row by row from the bottom.</summary>
    public sealed class ImageData
    {
        public int Width { get; }
        public int Height { get; }
        public byte[] Pixels { get; }

        internal ImageData(Native.Image image)
        {
            Width = image.Width;
            Height = image.Height;
            int stride = 4 * Width;
            Pixels = new byte[stride * Height];
            for (int row = 0; row < Height; ++row)
                Marshal.Copy(image.Pixels + row * stride, Pixels, (Height - 1 - row) * stride, stride);
        }
    }

    public sealed class MaterialData
    {
        public string Name { get; }
        /// <summary>sRGB. Null for plain white.</summary>
        public ImageData Colour { get; }
        /// <summary>Linear, with metalness in red, occlusion in green and smoothness in alpha. It may be null.</summary>
        public ImageData MetallicGloss { get; }
        /// <summary>Where there is no MetallicGloss; metalness is then 0.</summary>
        public float Smoothness { get; }
        /// <summary>Whether it is seen from both sides, and absent where alpha is under a half.</summary>
        public bool Cutout { get; }
        /// <summary>Linear, with green upwards. It may be null.</summary>
        public ImageData Normal { get; }
        /// <summary>sRGB, and not tinted. It may be null.</summary>
        public ImageData Emissive { get; }
        /// <summary>What to multiply Emissive by at the city's scene.time: 0 by day, 1 at night.</summary>
        public float Glow { get; }

        internal unsafe MaterialData(Native.Material* material)
        {
            Name = Native.Text(material->Name);
            Smoothness = 1 - material->Roughness;
            Cutout = material->Cutout != 0;
            if (material->Colour.Width > 0) Colour = new ImageData(material->Colour);
            if (material->Normal.Width > 0) Normal = new ImageData(material->Normal);
            if (material->Emissive.Width > 0) Emissive = new ImageData(material->Emissive);
            Glow = material->Glow;
            if (material->Finish.Width == 0) return;
            MetallicGloss = new ImageData(material->Finish);
            byte[] pixels = MetallicGloss.Pixels;
            for (int i = 0; i < pixels.Length; i += 4)
            {
                pixels[i + 3] = (byte)(255 - pixels[i + 1]);
                pixels[i + 1] = pixels[i];
                pixels[i] = pixels[i + 2];
            }
        }
    }
}
