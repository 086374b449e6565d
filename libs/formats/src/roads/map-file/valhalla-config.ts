// Valhalla's own tool for its configuration needs Python. What is not set here has a default in Valhalla itself.

/** Each thread has a cache of its own. */
const TILE_CACHE_BYTES = 256 * 2 ** 20;

export const builderConfig = (tiles: string): object => ({
  logging: { type: 'std_out', color: false },
  mjolnir: { tile_dir: tiles, include_bicycle: false, include_pedestrian: false },
});

/** Valhalla does not start without limits for the services that are never used here. */
const UNUSED_LIMITS = {
  skadi: { max_shape: 1, min_resample: 1 },
  isochrone: {
    max_contours: 1,
    max_time_contour: 1,
    max_distance: 1,
    max_locations: 1,
    max_distance_contour: 1,
  },
  trace: {
    max_distance: 1,
    max_gps_accuracy: 1,
    max_search_radius: 1,
    max_shape: 1,
    max_alternates: 1,
    max_alternates_shape: 1,
  },
  auto_pedestrian: { max_distance: 1, max_matrix_distance: 1, max_matrix_location_pairs: 1 },
  max_exclude_locations: 0,
  max_exclude_polygons_length: 0,
  max_alternates: 0,
};

export const routerConfig = (tiles: string): object => ({
  logging: { type: '' },
  mjolnir: { tile_dir: tiles, max_cache_size: TILE_CACHE_BYTES },
  loki: {
    actions: ['locate', 'sources_to_targets', 'route', 'tile'],
    // With it, one point on an island would fail a whole matrix.
    use_connectivity: false,
    service_defaults: {
      radius: 0,
      minimum_reachability: 50,
      search_cutoff: 2000,
      node_snap_tolerance: 5,
      street_side_tolerance: 5,
      street_side_max_distance: 1000,
      heading_tolerance: 60,
      mvt_min_zoom_road_class: [7, 7, 8, 10, 11, 12, 13, 14],
      mvt_cache_min_zoom: 11,
    },
  },
  thor: {
    // The other algorithm is quicker on a small map, but misses a third of the pairs between points off main roads.
    source_to_target_algorithm: 'costmatrix',
    costmatrix: { allow_second_pass: true },
  },
  meili: { default: { breakage_distance: 1 } },
  service_limits: {
    ...UNUSED_LIMITS,
    truck: { max_distance: 5e6, max_locations: 2, max_matrix_distance: 4e5, max_matrix_location_pairs: 1e6 },
    max_reachability: 100,
    max_radius: 200,
  },
});
