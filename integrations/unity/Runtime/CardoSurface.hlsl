// The one node of the graphs Resources/CardoSolid and Resources/CardoCutout, from which Unity writes the passes of URP and HDRP.
#ifndef CARDO_SURFACE_INCLUDED
#define CARDO_SURFACE_INCLUDED

#include "Packages/com.unity.render-pipelines.core/ShaderLibrary/Color.hlsl"
#include "Packages/com.unity.render-pipelines.core/ShaderLibrary/Packing.hlsl"

// FinishMap has metalness in red, occlusion in green and smoothness in alpha. Tint is linear.
// Cutoff is a constant of the graph, so a solid surface is compiled without the clip.
void CardoSurface_float(UnityTexture2D ColourMap, UnityTexture2D FinishMap, UnityTexture2D NormalMap, UnityTexture2D EmissionMap,
                        float MostMetallic, float MostSmoothness, float Glow, float2 UV, float4 Tint, float Cutoff,
                        out float3 BaseColor, out float3 NormalTS, out float Metallic, out float Smoothness,
                        out float Occlusion, out float3 Emission, out float Alpha)
{
    float4 colour = SAMPLE_TEXTURE2D(ColourMap.tex, ColourMap.samplerstate, UV);
    // HDRP's own alpha test is behind a keyword, which a build strips.
#ifndef SHADER_STAGE_RAY_TRACING
    if (Cutoff > 0) clip(colour.a - Cutoff);
#endif
#ifdef UNITY_COLORSPACE_GAMMA
    Tint.rgb = LinearToSRGB(Tint.rgb);
#endif
    BaseColor = colour.rgb * Tint.rgb;
    Alpha = Cutoff > 0 ? colour.a : 1;

    float4 finish = SAMPLE_TEXTURE2D(FinishMap.tex, FinishMap.samplerstate, UV);
    Metallic = finish.r * MostMetallic;
    Occlusion = finish.g;
    Smoothness = finish.a * MostSmoothness;
    NormalTS = UnpackNormal(SAMPLE_TEXTURE2D(NormalMap.tex, NormalMap.samplerstate, UV));

    Emission = SAMPLE_TEXTURE2D(EmissionMap.tex, EmissionMap.samplerstate, UV).rgb * Glow;
    // Only HDRP defines this. It takes emission in nits, and here a glow of 1 is to be white at any exposure.
#if defined(SHADEROPTIONS_PRE_EXPOSITION) && !defined(SHADERGRAPH_PREVIEW)
    Emission *= GetInverseCurrentExposureMultiplier();
#endif
}

#endif
