// cgal JOB POINTS.f64: does one job with CGAL or Boost, and prints the seconds that it took.
#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Min_sphere_of_points_d_traits_2.h>
#include <CGAL/Min_sphere_of_spheres_d.h>
#include <boost/polygon/polygon.hpp>
#include <boost/polygon/voronoi.hpp>

#include <chrono>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Points = std::vector<Kernel::Point_2>;
using Mesh = CGAL::Delaunay_triangulation_2<Kernel>;

// The work returns something that depends on its result, so that none of it is optimised away.
template <class Work> int report(Work work) {
  const auto start = std::chrono::steady_clock::now();
  const double witness = work();
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  std::cerr << "witness: " << witness << "\ncompute: " << taken.count() << " s\n";
  return 0;
}

int voronoi(const Points& points, bool with_vertices) {
  Mesh mesh;
  Points vertices;
  return report([&] {
    mesh.insert(points.begin(), points.end());
    if (with_vertices) {
      vertices.reserve(mesh.number_of_faces());
      for (const auto face : mesh.finite_face_handles()) vertices.push_back(mesh.dual(face));
    }
    return mesh.number_of_faces() + vertices.size();
  });
}

int enclose(const Points& points) {
  using Traits = CGAL::Min_sphere_of_points_d_traits_2<Kernel, double>;
  return report([&] { return CGAL::Min_sphere_of_spheres_d<Traits>(points.begin(), points.end()).radius(); });
}

int remove_first(const Points& points) {
  Mesh mesh(points.begin(), points.end());
  const auto site = mesh.nearest_vertex(points.front());
  return report([&] {
    mesh.remove(site);
    return mesh.number_of_faces();
  });
}

// Boost takes only corners that are 32-bit integers.
int skeleton(const Points& corners) {
  namespace polygon = boost::polygon;
  const auto corner = [&](size_t index) {
    const auto& point = corners[index % corners.size()];
    return polygon::point_data<int>(int(point.x()), int(point.y()));
  };
  std::vector<polygon::segment_data<int>> sides;
  for (size_t index = 0; index < corners.size(); ++index) sides.emplace_back(corner(index), corner(index + 1));
  polygon::voronoi_diagram<double> diagram;
  return report([&] {
    polygon::construct_voronoi(sides.begin(), sides.end(), &diagram);
    return diagram.num_vertices();
  });
}

int main(int count, char** arguments) {
  const std::string job = count == 3 ? arguments[1] : "";
  Points points;
  std::ifstream file(count == 3 ? arguments[2] : "", std::ios::binary);
  for (double xy[2]; file.read(reinterpret_cast<char*>(xy), sizeof xy);) points.emplace_back(xy[0], xy[1]);
  if (!points.empty()) {
    if (job == "voronoi" || job == "delaunay") return voronoi(points, job == "voronoi");
    if (job == "enclose") return enclose(points);
    if (job == "remove") return remove_first(points);
    if (job == "skeleton") return skeleton(points);
  }
  std::cerr << "usage: cgal voronoi|delaunay|enclose|remove|skeleton POINTS.f64\n";
  return 2;
}
