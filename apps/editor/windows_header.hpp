#pragma once

// On Windows, Qt's OpenGL headers bring this in. Every file of the window takes it first, without the macros that
// would swallow ordinary names.

#include <windows.h>

#undef RemoveProp
#undef near
#undef far
#undef NEAR
#undef FAR
#define NEAR
#define FAR
