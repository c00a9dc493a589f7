#include "formats/layout/trace_file.hpp"

#include "gameplay/points.hpp"

#include <fmt/format.h>

namespace cardo {

void write_trace(Traffic& traffic, double seconds, double every, OutputFiles::File& file, Context& context) {
  file.write("time,id,kind,x,y,z,heading,speed,length,width\n");
  const int frames = floor_to_int(seconds / every + 1e-6);
  std::string rows;
  for (int frame = 0; frame <= frames; ++frame) {
    traffic.step(frame == 0 ? 0 : every);
    rows.clear();
    traffic.list_agents([&](const Agent& agent) {
      const Vec2 size = 2.0 * bulk_of(agent.kind, agent.look).half;
      fmt::format_to(std::back_inserter(rows), "{},{},{},{},{},{},{},{},{},{}\n", round_to_mm(frame * every), agent.id,
                     name_of(agent.kind), round_to_mm(agent.at.x), round_to_mm(agent.at.y), round_to_mm(agent.at.z),
                     bearing_of(agent.heading), round_to_mm(agent.speed), round_to_mm(size.x), round_to_mm(size.y));
    });
    file.write(rows);
    context.report(1.0 * frame / std::max(frames, 1));
  }
}

}  // namespace cardo
