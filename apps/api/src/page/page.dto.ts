import { ApiProperty } from '@nestjs/swagger';

export class PageConfig {
  @ApiProperty()
  needsKey!: boolean;

  @ApiProperty({ type: String, nullable: true })
  tileUrl!: string | null;

  @ApiProperty({ type: String, nullable: true })
  tileAttribution!: string | null;
}
