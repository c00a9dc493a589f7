#include "formats/elevation/exr_file.hpp"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputFile.h>
#include <ImfStdIO.h>
#include <ImfVersion.h>
#include <ImfXdr.h>
#include <fmt/format.h>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/limits.hpp"

namespace cardo {
namespace {

/// Opening a file makes room for its rows, so its header is read alone first.
Imf::Header header_of(Imf::IStream& stream) {
  int magic = 0;
  int version = 0;
  Imf::Xdr::read<Imf::StreamIO>(stream, magic);
  Imf::Xdr::read<Imf::StreamIO>(stream, version);
  Imf::Header header;
  header.readFrom(stream, version);
  stream.seekg(0);
  return header;
}

/// A layer's channels have names such as "ViewLayer.Combined.R".
std::string height_channel(const Imf::ChannelList& channels) {
  std::vector<std::string_view> names;
  for (auto channel = channels.begin(); channel != channels.end(); ++channel) {
    if (std::string_view(channel.name()) != "A") names.emplace_back(channel.name());
  }
  if (names.size() == 1) return std::string(names[0]);
  for (const std::string_view wanted : {"height", "y", "r", "z", "v"}) {
    for (const std::string_view name : names) {
      if (lower_case(name.substr(name.rfind('.') + 1)) == wanted) return std::string(name);
    }
  }
  throw InputError("it has no channel named height, Y, R, Z or V; its channels are " + join(names));
}

}  // namespace

Raster decode_exr(std::string_view bytes) try {
  Imf::StdISStream stream;
  stream.str(std::string(bytes));
  const Imf::Header header = header_of(stream);
  const Imath::Box2i& window = header.dataWindow();
  check_grid_size(1.0 + window.max.x - window.min.x, 1.0 + window.max.y - window.min.y);
  const std::string channel = height_channel(header.channels());

  Imf::InputFile file(stream, 0);
  if (!file.isComplete()) throw InputError("the EXR is truncated");
  Raster raster{.values = Grid<float>(window.size().x + 1, window.size().y + 1), .is_float = true};
  Imf::FrameBuffer frame;
  frame.insert(channel, Imf::Slice::Make(Imf::FLOAT, raster.values.values().data(), window));
  file.setFrameBuffer(frame);
  constexpr int kRowsAtOnce = 256;
  for (int top = 0; top < raster.values.rows(); top += kRowsAtOnce) {
    check_cancel();
    file.readPixels(window.min.y + top, window.min.y + std::min(top + kRowsAtOnce, raster.values.rows()) - 1);
  }
  return raster;
} catch (const Iex::BaseExc& error) {
  throw InputError(fmt::format("the EXR is damaged or truncated ({})", error.what()));
}

}  // namespace cardo
