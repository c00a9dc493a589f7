// The standard surface, multiplied by the vertex colour. For the built-in render pipeline.
Shader "Cardo/Tinted"
{
    Properties
    {
        _MainTex ("Colour", 2D) = "white" {}
        // Unity's shader for a camera's depth and normals multiplies a cutout's alpha by this one's.
        [HideInInspector] _Color ("White", Color) = (1, 1, 1, 1)
        _MetallicGlossMap ("Metalness, occlusion and smoothness", 2D) = "white" {}
        _BumpMap ("Normal", 2D) = "bump" {}
        _EmissionMap ("Light", 2D) = "black" {}
        _Glow ("Its strength", Float) = 0
        _Metallic ("Metalness", Range(0, 1)) = 0
        _Smoothness ("Smoothness", Range(0, 1)) = 0.1
        _Cutoff ("Least alpha", Range(0, 1)) = 0
        [Enum(UnityEngine.Rendering.CullMode)] _Cull ("Cull", Float) = 2
    }
    SubShader
    {
        Tags { "RenderType" = "Opaque" }
        Cull [_Cull]

        CGPROGRAM
        #pragma surface Shade Standard fullforwardshadows addshadow
        #pragma target 3.0

        sampler2D _MainTex, _MetallicGlossMap, _BumpMap, _EmissionMap;
        half _Glow, _Metallic, _Smoothness, _Cutoff;

        struct Input
        {
            float2 uv_MainTex;
            float4 tint : COLOR;
        };

        void Shade(Input input, inout SurfaceOutputStandard surface)
        {
            half4 colour = tex2D(_MainTex, input.uv_MainTex);
            half4 finish = tex2D(_MetallicGlossMap, input.uv_MainTex);
            clip(colour.a - _Cutoff);
            #ifdef UNITY_COLORSPACE_GAMMA
            input.tint.rgb = LinearToGammaSpace(input.tint.rgb);
            #endif
            surface.Albedo = colour.rgb * input.tint.rgb;
            surface.Metallic = finish.r * _Metallic;
            surface.Smoothness = finish.a * _Smoothness;
            surface.Occlusion = finish.g;
            surface.Normal = UnpackNormal(tex2D(_BumpMap, input.uv_MainTex));
            surface.Emission = tex2D(_EmissionMap, input.uv_MainTex).rgb * _Glow;
        }
        ENDCG
    }
}
